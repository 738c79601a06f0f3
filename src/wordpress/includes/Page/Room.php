<?php

declare(strict_types=1);

namespace CommentElements\Page;

use CommentElements\Actions\Moderation;
use CommentElements\Features;
use CommentElements\Writing\Formatting;

use const CommentElements\VERSION;

defined('ABSPATH') || exit;

/** Reserves space in the page for the extras' controls, to avoid layout shift when they load. */
final class Room
{
    private const HANDLE = 'comment-elements-room';
    private const TEXT_ROW = 'form :is(p,div):has(>textarea#comment,>label>#comment):not(:has(>.comment-pictures-row))';
    /** CSS for each extra whose control needs its own line. The extra's script takes that space over. */
    private const RULES = [
        'notify' => 'form:not(:has([name*=notif i],[name*=subscribe i]))>.form-submit{padding-top:2.75em}',
        'toolbar' => Formatting::ROOM,
        // A border is below the text box even in a reversed column. The empty box clears floats, and takes a grid's gap.
        'pictures' => '@media (scripting:enabled){' . self::TEXT_ROW . '{border-bottom:44px solid transparent}'
            . self::TEXT_ROW . '::after{content:"";display:block;clear:both;flex:none;width:100%;grid-column:1/-1}}',
    ];
    /** What holds the comments: a list, or a `div` that begins with them or with our controls. */
    private const LISTS = [
        ':is(ol,ul):has(>li.depth-1.thread-even)',
        '#comments>div:has(>div.depth-1):has(>:is(.depth-1,[data-extra],load-more):first-child)',
    ];
    private const LINE = '.comment-room{display:block;clear:both;height:28px}';
    /** Sets a held comment's URLs apart from its text. */
    private const TARGETS = '.comment-targets{padding:.3em .6em;background:#8882;overflow-wrap:anywhere}';
    /** From this many comments on a page, it pays to insert the placeholders beside the list before the comments are parsed. */
    private const LONG_LIST = 200;
    /**
     * With most classic themes' sibling selectors, a new element beside the list restyles every comment. No hook can
     * print one there, so this script inserts the placeholders while the list is still being parsed.
     */
    private const BESIDE_LIST = <<<'JS'
new MutationObserver((records, observer) => {
  const list = document.querySelector(':is(ol,ul)>li.depth-1.thread-even')?.parentElement;
  if (list || document.readyState !== 'loading') observer.disconnect();
  for (const [className, place] of Object.entries(%s))
    list?.[place](Object.assign(document.createElement('div'), { className, hidden: true }));
}).observe(document, { childList: true, subtree: true });
JS;

    public static function register(): void
    {
        add_action('wp_enqueue_scripts', [self::class, 'addStyle']);
        add_action('wp_head', [self::class, 'addBesideList']);
        add_filter('comment_text', [self::class, 'addLine'], 101, 2);
    }

    public static function addStyle(): void
    {
        if (!is_singular() || !(comments_open() || get_comments_number())) {
            return;
        }
        $rules = array_filter(self::RULES, [Features::class, 'isOn'], ARRAY_FILTER_USE_KEY);
        $css = self::aboveList() . implode('', $rules);
        $css .= (self::hasControls() ? self::LINE : '') . (Moderation::isModerator() ? self::TARGETS : '');
        if ($css) {
            wp_register_style(self::HANDLE, false, [], VERSION);
            wp_add_inline_style(self::HANDLE, "@media screen{{$css}}");
            wp_enqueue_style(self::HANDLE);
        }
    }

    public static function addBesideList(): void
    {
        $isLong = is_singular() && !get_option('page_comments') && get_comments_number() >= self::LONG_LIST;
        $places = array_filter([
            'comments-prompt-room' => Features::isOn('prompt') ? 'before' : '',
            'comments-bar-room' => Features::isOn('sortable') ? 'before' : '',
            'comments-floating-room' => Features::isOn('live') || Features::isOn('mark-new') ? 'after' : '',
        ]);
        if ($isLong && $places && !post_password_required()) {
            wp_print_inline_script_tag(sprintf(self::BESIDE_LIST, wp_json_encode($places)));
        }
    }

    /** Controls share the line of a comment's Reply link. This reserves a line in a comment without that link. */
    public static function addLine($html, $comment = null)
    {
        $isInList = $comment instanceof \WP_Comment && !empty($GLOBALS['comment_depth']) && is_singular() && !is_feed();
        if (!$isInList || !self::hasControls() || in_array($comment->comment_type, ['pingback', 'trackback'], true)) {
            return $html;
        }
        $hasLink = get_option('thread_comments')
            && ($GLOBALS['comment_depth'] < get_option('thread_comments_depth') || Features::isOn('deep-replies'))
            && comments_open((int) $comment->comment_post_ID)
            && !($comment->comment_approved === '0' && Moderation::isModerator());
        return $hasLink ? $html : $html . '<span class="comment-room"></span>';
    }

    /** The sort buttons and the prompt share the margin above the comments. */
    private static function aboveList(): string
    {
        $hasForm = comments_open() && (is_user_logged_in() || !get_option('comment_registration'));
        $height = (Features::isOn('sortable') ? 56 : 0) + (Features::isOn('prompt') && $hasForm ? 64 : 0);
        return $height ? sprintf('%s{margin-top:%dpx!important}', implode(',', self::LISTS), $height) : '';
    }

    private static function hasControls(): bool
    {
        static $hasControls;
        return $hasControls ??= Features::isOn('likes') || Moderation::isModerator();
    }
}
