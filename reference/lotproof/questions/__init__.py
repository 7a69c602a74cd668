"""From a user's options to an answer, for any front end.

`commands/` has each command's options and questions. The modules here are what they are built from:

    options, option_kinds, common_options   how an option is declared, and how its text is parsed
    command, given, ask                     how a command's options choose a question
    question, context                       what a question is, and how it reports while it works
    answer, records, formats                what an answer holds, and how it is written

docs/developing.md shows how to add an option, a question or a command.
"""
