import sys

from tools.messages import expected_files, languages
from tools.messages.translations import TranslationError

try:
    files = expected_files()
except TranslationError as error:
    sys.exit(str(error))
for path, content in files.items():
    path.write_text(content, encoding="utf-8")
for removed in set(languages.FOLDER.iterdir()) - files.keys():
    removed.unlink()
