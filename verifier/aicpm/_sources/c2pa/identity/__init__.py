"""CAWG identity assertions 1.3: people and organisations who put their name to a manifest."""
