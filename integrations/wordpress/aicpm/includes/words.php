<?php // Generated from locales/aicpm.pot by `python -m tools.messages`.
// phpcs:ignoreFile

namespace Aicpm\Words;

defined('ABSPATH') || exit;

function label_setting(): string
{
    return _x('Label on posts with AI text', 'plugin.label_setting', 'aicpm');
}

function no_label(): string
{
    return _x('None', 'plugin.no_label', 'aicpm');
}

function reviewed(): string
{
    return _x('A person reviews the text', 'plugin.reviewed', 'aicpm');
}

function unreviewed(): string
{
    return _x('Nobody reviews the text', 'plugin.unreviewed', 'aicpm');
}

function own_wording(): string
{
    return _x('Your own wording', 'plugin.own_wording', 'aicpm');
}

function trust_setting(): string
{
    return _x('Trusted AI providers', 'plugin.trust_setting', 'aicpm');
}

function trust_help(): string
{
    return _x('A trust store, or a provider’s public entry. Any other key is shown as self-asserted.', 'plugin.trust_help', 'aicpm');
}

function bad_trust(): string
{
    return _x('The trusted AI providers were not changed: that is not a trust store of version 1.', 'plugin.bad_trust', 'aicpm');
}

function picture_heading(): string
{
    return _x('AI label', 'plugin.picture_heading', 'aicpm');
}

function not_a_picture(): string
{
    return _x('That is not a picture in the media library.', 'plugin.not_a_picture', 'aicpm');
}

function same_id(array $values): string
{
    return strtr(_x('Two different records have the id “{id}”.', 'plugin.same_id', 'aicpm'), ['{id}' => $values['id']]);
}

function same_key_name(array $values): string
{
    return strtr(_x('Two different keys are both named “{name}”.', 'plugin.same_key_name', 'aicpm'), ['{name}' => $values['name']]);
}

function too_many(array $values): string
{
    return strtr(_nx('A post can have at most {count} record.', 'A post can have at most {count} records.', $values['count'], 'plugin.too_many', 'aicpm'), ['{count}' => $values['count']]);
}

function too_large(array $values): string
{
    return strtr(_x('The records are larger than {size}.', 'plugin.too_large', 'aicpm'), ['{size}' => $values['size']]);
}

function no_records(): string
{
    return _x('There are no records in it.', 'plugin.no_records', 'aicpm');
}

function not_a_record(array $values): string
{
    return strtr(_x('Record {number:d} is not a chunk record of version 1, as “aicpm sign” writes them.', 'plugin.not_a_record', 'aicpm'), ['{number:d}' => $values['number']]);
}

function bad_field(array $values): string
{
    return strtr(_x('Record {number:d} has no usable “{field}”.', 'plugin.bad_field', 'aicpm'), ['{number:d}' => $values['number'], '{field}' => $values['field']]);
}

function other_key(array $values): string
{
    return strtr(_x('Record {number:d} names one key and carries another.', 'plugin.other_key', 'aicpm'), ['{number:d}' => $values['number']]);
}

function has_payload(array $values): string
{
    return strtr(_x('Record {number:d} has a “signed_payload”, which could hold its text.', 'plugin.has_payload', 'aicpm'), ['{number:d}' => $values['number']]);
}
