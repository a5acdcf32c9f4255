"""The machine reduced to its crank: works, flywheel and true speed."""
