<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** Which of the widget's attributes the site has switched on. The server offers only those features. */
final class Features
{
    private const FILTER = 'comment_elements_attributes';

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
        $attributes = (array) apply_filters(self::FILTER, $attributes);
        $sortsByLikes = ($attributes['sortable'] ?? false) === true && ($attributes['likes'] ?? false) !== false;
        return $sortsByLikes ? ['sortable' => 'likes'] + $attributes : $attributes;
    }

    public static function isOn(string $name): bool
    {
        return (self::attributes()[$name] ?? false) !== false;
    }

    /** Like `isOn()`, but as on that post's page, since the attributes filter may depend on the page. */
    public static function isOnFor(int $postId, string $name): bool
    {
        return (self::attributesFor($postId)[$name] ?? false) !== false;
    }

    public static function mayDependOnPage(): bool
    {
        return has_filter(self::FILTER);
    }

    public static function editMinutes(int $postId): int
    {
        $stated = self::attributesFor($postId)['editable'] ?? null;
        return is_numeric($stated) && $stated > 0 ? (int) $stated : Settings::editMinutes();
    }

    private static function attributesFor(int $postId): array
    {
        $isOnItsPage = did_action('wp') && is_singular() && get_queried_object_id() === $postId;
        $post = $postId && !$isOnItsPage && self::mayDependOnPage() ? get_post($postId) : null;
        return $post ? PostContext::around($post, [self::class, 'attributes']) : self::attributes();
    }
}
