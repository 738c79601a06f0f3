<?php

declare(strict_types=1);

namespace CommentElements\Page;

use CommentElements\Actions\Moderation;
use CommentElements\Answers\ShortAnswers;
use CommentElements\Caches;
use CommentElements\Features;
use CommentElements\Pulse\PulseMarks;

use const CommentElements\FILE;
use const CommentElements\VERSION;

defined('ABSPATH') || exit;

/** Adds the widget to pages that print comments or a comment form. Its tag is the same for all but moderators. */
final class Script
{
    private const HANDLE = 'comment-elements';
    private const DEFAULT_TYPE = '#\stype=(["\'])text/javascript\1#';

    public static function register(): void
    {
        // Cached pages would lack the script after activation, and keep dead controls after deactivation.
        register_activation_hook(FILE, [Caches::class, 'purgeSite']);
        register_deactivation_hook(FILE, [Caches::class, 'purgeSite']);
        add_action('comment_form', [self::class, 'enqueue']);
        add_filter('comments_template', static function ($file) {
            if (have_comments() && !post_password_required()) {
                self::enqueue();
            }
            return $file;
        }, 0);
        add_filter('render_block_core/comment-template', static function ($html) {
            if ($html) {
                self::enqueue();
            }
            return $html;
        });
        // Simple Comment Editing loads its script only after a guest's first comment, unless this filter is true.
        add_filter('sce_load_scripts', '__return_true');
        // Our filter runs first, so that other plugins' changes to the tag are kept.
        add_filter('script_loader_tag', [self::class, 'tag'], PHP_INT_MIN, 2);
    }

    public static function enqueue(): void
    {
        wp_enqueue_script(self::HANDLE, plugins_url('js/auto.js', FILE), [], VERSION, true);
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function tag($tag, $handle)
    {
        if ($handle !== self::HANDLE) {
            return $tag;
        }
        $options = Features::attributes(is_singular() ? ['short-answers' => ShortAnswers::VERSION] : []);
        $options += array_filter(['pulse' => PulseMarks::urlTemplates()]);
        if (!Moderation::isModerator()) {
            unset($options['moderate']);
        }

        $attributes = ' type="module"';
        foreach ($options as $name => $value) {
            if (is_scalar($value) && $value !== false) {
                $attributes .= sprintf(' data-%s="%s"', sanitize_key((string) $name), esc_attr($value === true ? '' : (string) $value));
            }
        }
        // Inline scripts may come before and after the tag with `src`.
        return preg_replace_callback(
            '/<script((?:\s[^>]*)?\ssrc=[^>]*)>/',
            static fn (array $match): string => "<script$attributes" . preg_replace(self::DEFAULT_TYPE, '', $match[1]) . '>',
            (string) $tag,
            1
        );
    }
}
