from tools.types import expected_files

for path, content in expected_files().items():
    path.write_text(content, encoding="utf-8")
