"""The lessons of the Theory and Bias pages, one in each module. `course` shows one at a time."""
