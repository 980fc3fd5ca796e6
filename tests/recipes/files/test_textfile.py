import pytest
from hypothesis import given
from hypothesis import strategies as st

from recipes.errors import InputError
from recipes.files.textfile import decode, read_text, write_atomically

FRENCH = 'title = "Crème brûlée"\ndo = "Bake at 150 °C."\n'


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[(FRENCH, e) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")],
        *[(FRENCH, e) for e in ("cp1252", "mac_roman", "cp850")],
        ("Add ½ tsp – that’s all… 2×3 cm, £2, “hot”\n", "cp1252"),
        ("¿Qué? Jalapeño, smørrebrød, Grüße\n", "cp1252"),
        ("Żurek z białą kiełbasą\n", "cp1250"),
        ('title = "Борщ"\ndo = "Нарежьте свёклу и морковь тонкой соломкой."\n', "cp1251"),
        (
            'title = "味噌汁"\ndo = "ねぎを薄く切って、鍋に入れて火にかけます。"\n',
            "cp932",
        ),
    ],
)
def test_reads_text_as_it_was_saved(text, encoding):
    assert decode(text.replace("\n", "\r\n").encode(encoding)) == text


@pytest.mark.parametrize(
    ("word", "encoding"),
    [("Борщ", "cp1251"), ("김치찌개", "cp949"), ("红烧肉", "gbk"), ("味噌ラーメン", "cp932")],
)
def test_one_foreign_word_is_too_little_to_guess_from(word, encoding):
    with pytest.raises(InputError, match="encoding is unclear"):
        decode(f'title = "{word}"'.encode(encoding))


def test_mixed_encodings_are_named_by_line():
    with pytest.raises(InputError, match=r"line 2: .*encoding is unclear.*UTF-8"):
        decode("plain\nCrème\n".encode() + "brûlée\n".encode("cp1252"), "mixed.toml")


@given(st.binary(max_size=60))
def test_any_bytes_give_text_or_a_message(data):
    try:
        text = decode(data)
    except InputError:
        return
    assert "\r" not in text
    assert "\0" not in text


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "big").write_bytes(b"a" * 11)
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(tmp_path / "big", limit=10)


def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "kitchen.toml"
    write_atomically(path, "old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(path, "new")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("kitchen.toml", "old")]
