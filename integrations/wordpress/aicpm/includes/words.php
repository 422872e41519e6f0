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
    return _x('The same list as a trust store, in JSON. You need it only for keys that no domain lists. Any other key is shown as self-asserted.', 'plugin.trust_help', 'aicpm');
}

function bad_trust(): string
{
    return _x('The trusted AI providers were not changed: that is not a trust store of version 1.', 'plugin.bad_trust', 'aicpm');
}

function bad_entry(array $values): string
{
    return strtr(_x('The trusted AI providers were not changed: “{field}” of {name} is missing, cut short or mistyped.', 'plugin.bad_entry', 'aicpm'), ['{field}' => $values['field'], '{name}' => $values['name']]);
}

function providers_setting(): string
{
    return _x('Providers on your list', 'plugin.providers_setting', 'aicpm');
}

function no_providers(): string
{
    return _x('None yet. Until you add one, readers see “signer not confirmed”.', 'plugin.no_providers', 'aicpm');
}

function provider_keys(array $values): string
{
    return strtr(_nx('({count} key)', '({count} keys)', $values['count'], 'plugin.provider_keys', 'aicpm'), ['{count}' => $values['count']]);
}

function unusable_provider(array $values): string
{
    return strtr(_x('Its keys cannot be used: “{field}” is missing, cut short or mistyped.', 'plugin.unusable_provider', 'aicpm'), ['{field}' => $values['field']]);
}

function remove_provider(): string
{
    return _x('Remove', 'plugin.remove_provider', 'aicpm');
}

function remove_named(array $values): string
{
    return strtr(_x('Remove {name}', 'plugin.remove_named', 'aicpm'), ['{name}' => $values['name']]);
}

function add_provider(): string
{
    return _x('Add an AI provider', 'plugin.add_provider', 'aicpm');
}

function add_provider_help(): string
{
    return _x('Enter its domain, such as writer.example, and save. Its keys are fetched from there. Add it again to get its new keys and revocations.', 'plugin.add_provider_help', 'aicpm');
}

function provider_not_added(array $values): string
{
    return strtr(_x('“{name}” was not added. {problem}', 'plugin.provider_not_added', 'aicpm'), ['{name}' => $values['name'], '{problem}' => $values['problem']]);
}

function not_a_domain(): string
{
    return _x('That is not a domain name, such as writer.example.', 'plugin.not_a_domain', 'aicpm');
}

function list_unreachable(array $values): string
{
    return strtr(_x('{address} could not be fetched: {cause}', 'plugin.list_unreachable', 'aicpm'), ['{address}' => $values['address'], '{cause}' => $values['cause']]);
}

function list_missing(array $values): string
{
    return strtr(_x('{address} answered with the status {status:d}, and no list of keys.', 'plugin.list_missing', 'aicpm'), ['{address}' => $values['address'], '{status:d}' => $values['status']]);
}

function list_without_keys(array $values): string
{
    return strtr(_x('{address} lists no key under that name.', 'plugin.list_without_keys', 'aicpm'), ['{address}' => $values['address']]);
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
