import os

# Messages are checked in English, whatever the system's language.
os.environ["DRAFTER_LANGUAGE"] = "en"
