"""What the proved checker is told so that it need not search. None of it is trusted."""
