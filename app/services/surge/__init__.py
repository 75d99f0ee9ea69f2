"""Mass casualty surge: levels set by notice, and what facilities and the operations center do under them."""
