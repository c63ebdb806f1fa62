"""The wind: its long-term climate and its IEC design conditions."""
