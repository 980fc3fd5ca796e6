"""Text to intents, and a meal's notices to sentences. `conversation.Conversation` is the door."""
