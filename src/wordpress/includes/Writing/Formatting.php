<?php

declare(strict_types=1);

namespace CommentElements\Writing;

use CommentElements\Features;
use CommentElements\Input;

defined('ABSPATH') || exit;

/** The server's side of `toolbar`: keeps lists and code blocks in comments, and tells the widget which formats are kept. */
final class Formatting
{
    /** The toolbar lies in the textarea's margin. Lists in a text shed the rules that themes mean for threads. */
    public const ROOM = '@media (scripting:enabled){'
        . 'form:has([name=comment_post_ID]):not(:has(.wp-editor-wrap,.quicktags-toolbar,[contenteditable],[data-no-toolbar])) '
        . 'textarea:is(#comment,[name=comment],.comment-form-comment *):not([aria-hidden=true],[tabindex="-1"])'
        . '{margin-top:40px!important}}'
        . ':is(ul,ol)[data-in-text]:not(#_#_),[data-in-text]:not(#_#_)>li{all:revert}'
        . ':is(ul,ol)[data-in-text]:not(#_#_){margin-block:.75em;padding-inline-start:1.5em}'
        . 'ul[data-in-text]:not(#_#_){list-style:disc}'
        . '[data-in-text]:not(#_#_)>li::before,[data-in-text]:not(#_#_)>li::after{content:none}'
        . 'pre[data-in-text],pre[data-in-text]>code{white-space:pre-wrap!important;overflow-wrap:anywhere}';

    /** The tags that each of the toolbar's buttons writes. */
    private const TAGS = [
        'bold' => ['strong'],
        'italic' => ['em'],
        'link' => ['a'],
        'quote' => ['blockquote'],
        'code' => ['code'],
        'list' => ['ul', 'li'],
    ];
    /** Sites turn HTML off by adding one of these to a comment's filters. */
    private const STRIPPERS = ['wp_filter_nohtml_kses', 'wp_strip_all_tags', 'strip_tags', 'esc_html', 'sanitize_textarea_field'];
    private const SAVING = 'pre_comment_content';

    /** The post that a comment is being sent to, where the request's URL and form do not say. */
    private static int $restPostId = 0;

    public static function register(): void
    {
        // First, so that a site's own filter has the last word.
        add_filter('wp_kses_allowed_html', [self::class, 'allowBlocks'], PHP_INT_MIN, 2);
        add_filter(self::SAVING, [self::class, 'repairLists'], 60);
        add_filter('rest_preprocess_comment', [self::class, 'notePost']);
        add_filter('comment_text', [self::class, 'markBlocks'], 40);
        add_filter('script_loader_tag', [self::class, 'stateFormats'], PHP_INT_MIN + 1, 2);
        add_action('comment_form_top', [self::class, 'releaseRoom']);
    }

    /** A site that allows no tag gets no lists, and one without `<code>` no code blocks. */
    public static function allowBlocks($tags, $context)
    {
        if ($context !== self::SAVING || !is_array($tags) || !$tags || !self::isOn()) {
            return $tags;
        }
        return $tags + ['ul' => [], 'ol' => [], 'li' => []] + (isset($tags['code']) ? ['pre' => []] : []);
    }

    /** Before a text is stored, so that it stays harmless without this plugin. Trusted users' HTML is left alone. */
    public static function repairLists($slashed)
    {
        if (!is_string($slashed) || !ListRepair::hasBlockTags($slashed) || !has_filter(self::SAVING, 'wp_filter_kses')) {
            return $slashed;
        }
        return self::isOn() ? wp_slash(ListRepair::of(wp_unslash($slashed))) : $slashed;
    }

    public static function notePost($comment)
    {
        self::$restPostId = is_array($comment) ? (int) ($comment['comment_post_ID'] ?? 0) : 0;
        return $comment;
    }

    /** No selector tells a text's lists from a theme's own. */
    public static function markBlocks($html)
    {
        $hasBlocks = is_string($html) && preg_match('/<(ul|ol|pre)>/', $html);
        $isForPage = !is_feed() && !is_admin() && !defined('REST_REQUEST');
        return $hasBlocks && $isForPage && self::isOn() ? preg_replace('/<(ul|ol|pre)>/', '<$1 data-in-text>', $html) : $html;
    }

    /** Narrows the script's `toolbar` to what is kept. A value that names a syntax is the site's own choice. */
    public static function stateFormats($tag, $handle)
    {
        if ($handle !== 'comment-elements') {
            return $tag;
        }
        return preg_replace_callback('/ data-toolbar="([^"]*)"/', static function (array $match): string {
            $words = preg_split('/[\s,]+/', strtolower($match[1])) ?: [];
            if (array_intersect($words, ['html', 'markdown'])) {
                return $match[0];
            }
            $wanted = array_intersect(array_keys(self::TAGS), $words) ?: array_keys(self::TAGS);
            $formats = array_intersect($wanted, self::kept());
            return $formats ? sprintf(' data-toolbar="html %s"', implode(' ', $formats)) : '';
        }, (string) $tag, 1);
    }

    public static function releaseRoom(): void
    {
        if (Features::isOn('toolbar') && !self::kept()) {
            echo '<span hidden data-no-toolbar></span>';
        }
    }

    /**
     * The formats that survive in a guest's comment. No sample goes through the filters, as a spam check may end the request.
     *
     * @return string[]
     */
    public static function kept(): array
    {
        foreach (self::STRIPPERS as $function) {
            if (has_filter(self::SAVING, $function) !== false || has_filter('comment_text', $function) !== false) {
                return [];
            }
        }
        $allowed = (array) wp_kses_allowed_html(self::SAVING);
        if (!isset($allowed['a']['href'])) {
            unset($allowed['a']);
        }
        return array_keys(array_filter(self::TAGS, static fn (array $tags): bool => !array_diff($tags, array_keys($allowed))));
    }

    /** Remembered, as kses asks again for each tag. */
    private static function isOn(): bool
    {
        static $byPost = [];
        $postId = Features::mayDependOnPage() ? self::postId() : 0;
        return $byPost[$postId] ??= Features::isOnFor($postId, 'toolbar');
    }

    /** The comment form and the dashboard's forms name the post. Edits and previews are sent to its URL. */
    private static function postId(): int
    {
        static $byUrl;
        $named = self::$restPostId ?: absint(Input::posted('comment_post_ID'));
        if ($named || did_action('wp')) {
            return $named ?: (is_singular() ? get_queried_object_id() : 0);
        }
        return did_action('wp_loaded') ? $byUrl ??= url_to_postid(add_query_arg([])) : 0;
    }
}
