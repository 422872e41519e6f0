# Generated from locales/aicpm.pot by `python -m tools.messages`.
PICTURE_LABELS = (
    "AI-generated",
    "AI-edited",
    "AI · مولَّدة آليًا",
    "AI · معدَّلة آليًا",
    "AI · KI-generiert",
    "AI · Mit KI bearbeitet",
    "AI · Generada con IA",
    "AI · Editada con IA",
    "AI · Générée par IA",
    "AI · Retouchée par IA",
    "AI 生成",
    "AI 编辑",
)
