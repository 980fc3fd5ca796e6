"""Downloading, checking and preparing a model."""
