"""The rules, as plain functions: no Flask, no database, no clock."""
