"""`lotproof validate`: judge a file of answers, or a running program."""
