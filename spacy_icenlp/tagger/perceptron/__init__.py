"""An averaged perceptron with beam search over the analyser's candidates."""
