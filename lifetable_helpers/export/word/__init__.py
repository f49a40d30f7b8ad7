"""A .docx file from headings, sentences, equations, tables and figures.

It is written with the standard library. python-docx needs lxml, which the browser edition lacks.
"""
