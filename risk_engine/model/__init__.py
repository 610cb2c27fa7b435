"""Model documents: a detailed study of one dam, checked, evaluated and turned into scenarios."""
