"""The Korean Register's Rules for the Classification of Steel Ships, by part and chapter."""
