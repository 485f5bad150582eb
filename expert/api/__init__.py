"""What every door calls: `consult`, its `Result`, and the resources that a run is given."""
