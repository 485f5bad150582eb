"""Plain numerics. They know no rule, print nothing and open no user's file."""
