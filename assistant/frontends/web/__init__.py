"""The meal as a web page, for any phone or tablet in the house."""
