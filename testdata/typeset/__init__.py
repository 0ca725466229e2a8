"""Sets one report as PDF, text or Word, for the sample reports and the generated ones."""
