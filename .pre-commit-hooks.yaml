- id: rfaudit
  name: Audit RF-exposure reports
  description: Recomputes the numbers in RF-exposure reports, and stops a commit that has a wrong one.
  entry: rfaudit check --skip-others
  # Ends the options, so that a file's name may start with a dash. Keep it last in your own args.
  args: [--]
  language: system
  files: (?i)\.(pdf|docx|odt|xlsx|xlsm|ods|txt|md|csv|tsv)$
  # rfaudit spreads the files over the cores itself, and gives one summary.
  require_serial: true
