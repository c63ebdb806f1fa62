"""The Streamlit parts of pages."""
