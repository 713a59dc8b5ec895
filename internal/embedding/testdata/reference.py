"""Write reference.json: the tokens and vectors that sentence-transformers gives for texts.txt.

    pip install sentence-transformers && python reference.py
"""
import base64
import json
from pathlib import Path

from sentence_transformers import SentenceTransformer

MODELS = ["all-MiniLM-L6-v2", "paraphrase-multilingual-MiniLM-L12-v2"]
HERE = Path(__file__).parent


def main() -> None:
    texts = (HERE / "texts.txt").read_text(encoding="utf-8").splitlines()
    texts += ["", " two  spaces\tand\na line ", "e\u0301 soft\u00adhyphen zero\u200bwidth no\u00a0break \u0007bell"]
    lines = []
    for name in MODELS:
        model = SentenceTransformer(f"sentence-transformers/{name}", device="cpu")
        for text, vector in zip(texts, model.encode(texts)):
            tokens = model.tokenizer(text.strip(), truncation=True, max_length=model.max_seq_length)["input_ids"]
            signed_bytes = (vector * 127 / abs(vector).max()).round().astype("int8").tobytes()
            case = {"model": name, "text": text, "tokens": tokens, "vector": base64.b64encode(signed_bytes).decode()}
            lines.append(json.dumps(case, ensure_ascii=False, separators=(",", ":")))
    (HERE / "reference.json").write_text("[\n" + ",\n".join(lines) + "\n]\n", encoding="utf-8")


if __name__ == "__main__":
    main()
