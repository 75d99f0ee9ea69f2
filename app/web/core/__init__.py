"""What every route stands on: access, errors, headers, static files and the page shell."""
