"""The taggers: rules, a perceptron, their hybrid, a trigram model and a vote."""
