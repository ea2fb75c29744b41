"""What tutors answer through their private links."""
