"""What every service stands on: who is acting, the transaction, the board and the sweep."""
