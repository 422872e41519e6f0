"""A picture that a site has resized, and what its original says."""
