<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/**
 * Shows a moderator what approving a held comment would publish. WordPress prints a held comment as
 * its writer should see it: without its links and website, and as “your comment”.
 */
final class HeldDetails
{
    private const URL_ATTRIBUTES = ['href', 'src', 'cite'];
    /** Themes repeat WordPress's sentence under a text domain of their own. */
    private const WRITERS_NOTICE = '/^Your (comment|review) is awaiting (moderation|approval)/i';

    public static function register(): void
    {
        add_action('wp', static function (): void {
            if (!is_singular() || is_feed() || !Moderation::isModerator()) {
                return;
            }
            add_filter('wp_get_current_commenter', [self::class, 'nameCommenter']);
            add_filter('gettext', [self::class, 'rewordNotice'], 10, 2);
            // Before the comment's pictures are added, whose URLs are the site's own.
            add_filter('comment_text', [self::class, 'addTargets'], 98, 2);
            add_filter('get_comment_author_link', [self::class, 'addPingTarget'], 100, 3);
            add_filter('comment_class', [self::class, 'addDigest'], 10, 4);
            add_filter('comment_reply_link', [self::class, 'dropReplyLink'], PHP_INT_MAX, 3);
        });
    }

    /** WordPress keeps a held comment's markup only if the current commenter has a name. */
    public static function nameCommenter($commenter)
    {
        return is_array($commenter) && empty($commenter['comment_author'])
            ? ['comment_author' => wp_get_current_user()->display_name] + $commenter
            : $commenter;
    }

    public static function rewordNotice($translation, $english)
    {
        $isNotice = is_string($english) && preg_match(self::WRITERS_NOTICE, $english);
        return $isNotice ? __('This comment is awaiting moderation.', 'comment-elements') : $translation;
    }

    /** Spells out each URL, as a link's label may mislead or be empty, and a phone cannot hover. */
    public static function addTargets($html, $comment = null)
    {
        if (!self::isHeld($comment)) {
            return $html;
        }
        /* translators: %s: A URL in a held comment. */
        $lines = array_map(static fn (string $url) => self::line(__('Link: %s', 'comment-elements'), $url), self::urlsIn((string) $html));
        if ($comment->comment_author_url) {
            /* translators: %s: The URL that a held comment's writer has given. */
            $lines[] = self::line(__('Website: %s', 'comment-elements'), $comment->comment_author_url);
        }
        if (get_option('thread_comments') && LiftedReplies::repliesTo((int) $comment->comment_ID)) {
            $lines[] = esc_html__('Its replies are hidden from readers too.', 'comment-elements');
        }
        return $lines ? sprintf('%s<p class="comment-targets"><small>%s</small></p>', $html, implode('<br>', $lines)) : $html;
    }

    /** Many themes print only the author link of a pingback or trackback, so its URL goes there. */
    public static function addPingTarget($link, $author = '', $id = 0)
    {
        $ping = $id ? get_comment((int) $id) : null;
        $isPing = self::isHeld($ping) && in_array($ping->comment_type, ['pingback', 'trackback'], true);
        $target = $isPing ? self::line('%s', $ping->comment_author_url) : '';
        return $target ? sprintf('%s <small class="comment-targets">%s</small>', $link, $target) : $link;
    }

    /** Approving sends this digest back, as the writer may edit the comment while the moderator has the page open. */
    public static function addDigest($classes, $given, $id, $comment)
    {
        $hasDigest = is_array($classes) && self::isHeld($comment);
        return $hasDigest ? array_merge($classes, ['comment-digest-' . Moderation::digestOf($comment)]) : $classes;
    }

    /** WordPress refuses a reply to a held comment. */
    public static function dropReplyLink($link, $args = [], $comment = null)
    {
        return self::isHeld($comment) ? '' : $link;
    }

    /** @param mixed $comment */
    private static function isHeld($comment): bool
    {
        return $comment instanceof \WP_Comment && $comment->comment_approved === '0';
    }

    /** @return string[] The URLs, with entities not yet decoded. */
    private static function urlsIn(string $html): array
    {
        preg_match_all('/<[a-z][^\s>]*\s([^>]*)/i', $html, $tags);
        $urls = [];
        foreach ($tags[1] as $attributes) {
            foreach (wp_kses_hair($attributes, wp_allowed_protocols()) as $attribute) {
                if (in_array(strtolower($attribute['name']), self::URL_ATTRIBUTES, true)) {
                    $urls[] = $attribute['value'];
                }
            }
        }
        return array_unique(array_filter($urls));
    }

    private static function line(string $label, string $url): string
    {
        // Invisible bidi control characters could reorder how the URL is displayed.
        $visible = preg_replace_callback(
            '/[\p{C}\p{Z}]/u',
            static fn (array $match): string => rawurlencode($match[0]),
            html_entity_decode($url, ENT_QUOTES | ENT_HTML5, 'UTF-8')
        );
        return sprintf(esc_html($label), '<bdi dir="ltr">' . htmlspecialchars($visible ?? $url, ENT_QUOTES | ENT_SUBSTITUTE) . '</bdi>');
    }
}
