<?php

declare(strict_types=1);

namespace CommentElements;

/** Adds the widget to pages that print comments or a comment form. Nothing in its tag depends on the visitor. */
final class Script
{
    private const HANDLE = 'comment-elements';

    public static function register(): void
    {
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
        // A plugin for editing loads its script only after a guest's first comment, unless it is told to expect one.
        add_filter('sce_load_scripts', '__return_true');
        add_filter('script_loader_tag', [self::class, 'tag'], 10, 3);
    }

    public static function enqueue(): void
    {
        wp_enqueue_script(self::HANDLE, plugins_url('js/auto.js', FILE), [], VERSION, true);
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function tag($tag, $handle, $src)
    {
        if ($handle !== self::HANDLE) {
            return $tag;
        }
        $options = array_fill_keys(Settings::get('extras'), true);
        if (is_singular()) {
            $options['short-answers'] = ShortAnswers::VERSION;
        }

        /**
         * Filters the widget's attributes: `true` switches one on, and `false` leaves it out.
         *
         * @param array<string, string|int|bool> $options Values by attribute name, without `data-`.
         */
        $options = (array) apply_filters('comment_elements_attributes', $options);

        $attributes = ['type' => 'module', 'id' => self::HANDLE . '-js', 'src' => $src];
        foreach ($options as $name => $value) {
            if (is_scalar($value) && $value !== false) {
                $attributes['data-' . sanitize_key((string) $name)] = $value === true ? '' : (string) $value;
            }
        }
        return wp_get_script_tag($attributes);
    }
}
