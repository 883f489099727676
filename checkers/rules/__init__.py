"""The rules in Python, which say why a certificate fails. The proved checker needs none."""
