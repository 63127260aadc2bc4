"""The automaton that scores targets against a short pattern."""
