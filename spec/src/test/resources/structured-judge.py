"""Proposes edits of JSON, YAML and TOML files for StructuredSpec, and judges the results with Python's readers."""
import copy, glob, json, random, sys, tomllib
import yaml

READ = {'json': json.loads, 'yaml': yaml.safe_load, 'toml': tomllib.loads}
WORDS = ['a', 'b c', 'x: y', '#z', 'é😀', '', "it's", 'a\\b', 'one\ntwo\n', '-', '*s', 'null', ' p', 'a,b']
TRAPS = ['no', 'on', '1:30', '010', '1e3', '2001-02-03', '12', 'true', '~', '1_0', '=']
KEYS = ['a', 'b', 'c', 'd', 'e.f', 'g h', 'on', '7', 'é']
STOCK = ['/usr/share/iso-codes/json/schema-*.json', '/usr/share/perl/*/CPAN/Kwalify/*.yml',
         '/usr/lib/python3/dist-packages/ansible/config/base.yml']
dice = random.Random(1)


def value(depth, words=WORDS):
    kind = dice.randrange(6 if depth else 3)
    if kind == 3:
        return [value(depth - 1, WORDS + TRAPS) for _ in range(dice.randrange(3))]
    if kind > 3:
        return mapping(depth - 1)
    return dice.choice([words, [2, -5, 2.5], [True, False]][kind])


def mapping(depth):
    return {key: value(depth, WORDS + TRAPS) for key in dice.sample(KEYS, dice.randrange(5))}


def toml_key(key):
    return key if key.isascii() and key.isalnum() else json.dumps(key, ensure_ascii=False)


def toml_value(data):
    if isinstance(data, dict):
        return '{' + ', '.join(f'{toml_key(k)} = {toml_value(v)}' for k, v in data.items()) + '}'
    return '[' + ', '.join(map(toml_value, data)) + ']' if isinstance(data, list) else json.dumps(data, ensure_ascii=False)


def toml(data, path=''):
    lines = tables = ''
    for key, member in data.items():
        name = path + toml_key(key)
        if isinstance(member, dict) and dice.random() < .7:
            tables += f'[{name}]\n' + toml(member, name + '.')
        else:
            lines += f'{toml_key(key)} = {toml_value(member)} # note\n'
    return lines + tables


def maps(data, path):
    if isinstance(data, dict):
        yield path, data
    if isinstance(data, (dict, list)):
        for key, member in data.items() if isinstance(data, dict) else enumerate(data):
            yield from maps(member, path + [str(key)])


def job(form, text):
    data, edits = READ[form](text), []
    for _ in range(25):
        path, holder = dice.choice(list(maps(data, [])))
        key = dice.choice(list(holder) or KEYS) if dice.random() < .6 else dice.choice(KEYS)
        ids = [id(found) for _, found in maps(data, [])]
        if any(ids.count(id(found)) > 1 for _, found in [(path, holder), *maps(holder.get(key), [])]):
            continue  # An alias repeats this place, so japply refuses to edit it.
        new = None if dice.random() < .25 and len(holder) > 1 else value(2)
        edits.append({'path': path + [key], 'value': copy.deepcopy(new)})
        if new is None:
            holder.pop(key, None)
        else:
            holder[key] = new
    return {'format': form, 'text': text, 'edits': edits, 'wanted': json.dumps(data, default=str)}


def propose():
    for _ in range(30):
        yield job('json', json.dumps(mapping(3), indent=dice.choice([None, 2, '\t']), ensure_ascii=False))
        yield job('yaml', yaml.dump(mapping(3), default_flow_style=dice.choice([False, False, None, True]), allow_unicode=True,
                                    indent=dice.choice([2, 4])))
        yield job('toml', toml(mapping(3)))
    for pattern in STOCK:
        for name in sorted(glob.glob(pattern, recursive=True))[:3]:
            form = name.rsplit('.')[-1].replace('yml', 'yaml')
            text = open(name, encoding='utf-8').read()
            if text.strip() and isinstance(READ[form](text), dict):
                yield job(form, text)


if sys.argv[1] == 'propose':
    json.dump(list(propose()), sys.stdout)
else:
    for done in json.load(sys.stdin):
        if 'failure' in done:
            print(done['format'], done['failure'], ascii(done['result'][:500]))
        elif json.loads(json.dumps(READ[done['format']](done['result']), default=str)) != json.loads(done['wanted']):
            print(done['format'], ascii(done['result'][:500]), 'is not', done['wanted'][:500])
