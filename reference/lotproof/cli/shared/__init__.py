"""What the commands share: their options, and the way from typed words to a shown answer."""

from .listening import Listening as Listening
from .listening import command as command
