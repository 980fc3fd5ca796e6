"""Looking after the installation: backups, and the doctor."""
