"""Turns results into plain data for JSON, rows for a spreadsheet, and text for people."""
