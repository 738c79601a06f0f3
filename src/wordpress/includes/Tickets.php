<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/**
 * A ticket proves that the site has shown a comment or a form. It is printed inside that comment or form, so whatever
 * hides them hides the ticket too. It is the same for every visitor, so pages can be cached.
 */
final class Tickets
{
    /** `{version, key}`. The key is stored, as some plugins rotate the site's salts while pages stay cached. */
    private const KEY_OPTION = 'comment_elements_key';
    private const FORMAT = 1;
    private const LENGTH = 32;
    /** A comment's name in the pulse is the start of its ticket. The rest stays too long to guess. */
    private const NAME_LENGTH = 10;
    private const COMMENT_FEATURES = ['likes', 'editable', 'moderate', 'live'];

    public static function register(): void
    {
        // A commenter's text cannot forge a class on the comment's own element, and a class does not affect the layout.
        add_filter('comment_class', [self::class, 'addToComment'], 10, 4);
        add_filter('comment_id_fields', [self::class, 'addToForm'], 10, 2);
        add_action('rest_api_init', [self::class, 'addToRest']);
    }

    public static function ofComment(\WP_Comment $comment): string
    {
        return self::ofId((int) $comment->comment_ID, (int) $comment->comment_post_ID);
    }

    public static function ofId(int $id, int $postId): string
    {
        return self::sign("comment $id of $postId");
    }

    public static function nameOf(int $id, int $postId): string
    {
        return substr(self::ofId($id, $postId), 0, self::NAME_LENGTH);
    }

    /** Shorter than a ticket, as every comment's markup repeats it. */
    public static function ofPulse(int $postId): string
    {
        return substr(self::sign("pulse of $postId"), 0, 2 * self::NAME_LENGTH);
    }

    public static function ofForm(int $postId): string
    {
        return self::sign("form of $postId");
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function addToComment($classes, $given, $id, $comment)
    {
        if (is_array($classes) && $comment instanceof \WP_Comment && self::areNeeded()) {
            $classes[] = 'comment-ticket-' . self::ofComment($comment);
        }
        return $classes;
    }

    /** The field has no name, so it is not submitted with the form. */
    public static function addToForm($fields, $postId)
    {
        if (!Features::isOn('preview')) {
            return $fields;
        }
        return sprintf('%s<input type="hidden" data-comment-ticket="%s">', $fields, esc_attr(self::ofForm((int) $postId)));
    }

    public static function addToRest(): void
    {
        if (!self::areNeeded()) {
            return;
        }
        register_rest_field('comment', 'comment_elements_ticket', [
            'get_callback' => static function (array $row): ?string {
                $comment = isset($row['id']) ? get_comment($row['id']) : null;
                return $comment ? self::ofComment($comment) : null;
            },
            'schema' => ['type' => ['string', 'null'], 'context' => ['view', 'edit', 'embed'], 'readonly' => true],
        ]);
    }

    /** Whether the site uses tickets or ever has. If not, it has no edits or pulses, and can skip the queries for them. */
    public static function areInUse(): bool
    {
        return self::areNeeded() || isset(wp_load_alloptions()[self::KEY_OPTION]);
    }

    private static function areNeeded(): bool
    {
        static $areNeeded;
        return $areNeeded ??= (bool) array_filter(self::COMMENT_FEATURES, [Features::class, 'isOn']);
    }

    private static function sign(string $subject): string
    {
        $stored = get_option(self::KEY_OPTION);
        if (!is_array($stored)) {
            // Derived and not random, so that two concurrent first requests get the same key.
            $key = hash_hmac('sha256', 'comment-elements ' . get_current_blog_id(), wp_salt());
            $stored = ['version' => self::FORMAT, 'key' => $key];
            update_option(self::KEY_OPTION, $stored, true);
        }
        return substr(hash_hmac('sha256', $subject, $stored['key']), 0, self::LENGTH);
    }
}
