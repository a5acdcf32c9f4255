"""What each chapter works out. The prose and the order are in templates/note."""
