"""Files in and out: hospital lists, spreadsheets and exchange formats."""
