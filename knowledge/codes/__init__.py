"""What the rule books require. A code is a folder, a chapter a module, and a clause a rule."""
