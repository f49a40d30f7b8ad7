"""The workbook as a static site: the handouts, and the notebooks running in JupyterLite."""
