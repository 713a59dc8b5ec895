"""Time ONNX Runtime on the JSON list of texts on standard input. Arguments: cores, runs."""
import json
import sys
import time

import numpy
import onnxruntime
from huggingface_hub import hf_hub_download
from tokenizers import Tokenizer

MODEL = "Xenova/all-MiniLM-L6-v2"
BATCH = 64


def encode(session: onnxruntime.InferenceSession, tokenizer: Tokenizer, texts: list[str]) -> float:
    """Return the seconds taken. Texts of one length go together, so nothing is padded."""
    start = time.perf_counter()
    by_length: dict[int, list[list[int]]] = {}
    for encoding in tokenizer.encode_batch(texts):
        by_length.setdefault(len(encoding.ids), []).append(encoding.ids)
    for rows in by_length.values():
        for first in range(0, len(rows), BATCH):
            ids = numpy.array(rows[first:first + BATCH], dtype=numpy.int64)
            inputs = {"input_ids": ids, "attention_mask": numpy.ones_like(ids), "token_type_ids": numpy.zeros_like(ids)}
            session.run(None, inputs)[0].mean(axis=1)
    return time.perf_counter() - start


def main() -> None:
    cores, runs = map(int, sys.argv[1:])
    texts = json.load(sys.stdin)
    with open(hf_hub_download(MODEL, "tokenizer.json"), encoding="utf-8") as file:
        tokenizer = Tokenizer.from_str(json.dumps(json.load(file) | {"padding": None}))
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = cores
    result: dict[str, object] = {"version": onnxruntime.__version__}
    for name, weights in ("float32", "onnx/model.onnx"), ("int8", "onnx/model_quantized.onnx"):
        session = onnxruntime.InferenceSession(hf_hub_download(MODEL, weights), options, ["CPUExecutionProvider"])
        result[name] = min(encode(session, tokenizer, texts) for _ in range(runs))
    print(json.dumps(result))


main()
