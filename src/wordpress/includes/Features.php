<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Which of the widget's attributes the site has switched on. The server offers no more than those. */
final class Features
{
    /** @param array<string, string|bool> $more */
    public static function attributes(array $more = []): array
    {
        $attributes = array_fill_keys(Settings::get('extras'), true) + $more;
        if (isset($attributes['editable'])) {
            $attributes['editable'] = Settings::editMinutes();
        }

        /**
         * Filters the widget's attributes: `true` switches one on, and `false` leaves it out.
         *
         * @param array<string, string|int|bool> $attributes Values by attribute name, without `data-`.
         */
        $attributes = (array) apply_filters('comment_elements_attributes', $attributes);
        $sortsByLikes = ($attributes['sortable'] ?? false) === true && ($attributes['likes'] ?? false) !== false;
        return $sortsByLikes ? ['sortable' => 'likes'] + $attributes : $attributes;
    }

    public static function isOn(string $name): bool
    {
        return (self::attributes()[$name] ?? false) !== false;
    }

    public static function editMinutes(): int
    {
        $stated = self::attributes()['editable'] ?? null;
        return is_numeric($stated) && $stated > 0 ? (int) $stated : Settings::editMinutes();
    }
}
