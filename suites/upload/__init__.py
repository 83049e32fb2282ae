"""Uploads, sub-images, proxies and queries."""
