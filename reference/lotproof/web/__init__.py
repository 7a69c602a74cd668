"""The page: a second front end on `questions`, which runs in a browser. `python -m lotproof.web.build` makes it."""
