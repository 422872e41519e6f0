"""The provider's and the publisher's side. Never part of the browser bundle."""
