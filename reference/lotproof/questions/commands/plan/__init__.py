"""`lotproof plan`: design a sampling plan or a life test, or judge a given one."""
